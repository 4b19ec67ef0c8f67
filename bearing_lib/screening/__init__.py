"""The checks that calculate no result and only raise findings."""
