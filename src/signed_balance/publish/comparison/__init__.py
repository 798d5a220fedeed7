"""The comparison of two runs' results, in the terms that tell an author whether a paper is affected."""
