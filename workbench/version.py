"""The version, where reading it costs nothing."""

VERSION = "0.4.0"
