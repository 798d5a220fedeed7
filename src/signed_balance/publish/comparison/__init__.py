"""How the results of two runs differ, in the terms that tell an author whether a paper is affected."""
