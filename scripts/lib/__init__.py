"""What the scripts and the browser tests share."""
