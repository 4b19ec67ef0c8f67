"""The case calculated again at other values of one key."""
