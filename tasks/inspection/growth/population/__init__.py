"""The population forecast: one model of the line gives each anomaly its true depth and its growth."""
