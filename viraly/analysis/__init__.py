"""What follows from the models: roots, thresholds, growth rates, estimates of R_t and forecasts."""
