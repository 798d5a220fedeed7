"""The steps of the workflow. Nothing here is public: use the config and the result files."""
