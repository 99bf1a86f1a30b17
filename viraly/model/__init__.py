"""The models: durations, schedules, the recurrence and its result."""
