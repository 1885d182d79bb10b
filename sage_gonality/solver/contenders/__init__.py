"""The engines, hunts and bounds that the scheduler gives turns to."""
