"""The exit statuses. The highest wins."""

OK, NOT_PASSED, BAD_INPUT, FAILED, NOT_CHECKED = range(5)
