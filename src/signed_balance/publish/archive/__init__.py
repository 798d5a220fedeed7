"""One zip that holds a run, and the check of one."""
