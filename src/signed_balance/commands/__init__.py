"""What the commands of `signed-balance` do, imported only once the arguments are read."""
