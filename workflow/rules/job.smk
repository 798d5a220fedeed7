rule versions:
    """Print the versions that jobs run with. Every other rule takes its environment, resources and script from here."""
    log:
        "<results>/logs/versions.log",
    conda:
        str(workflow_folder() / "environment.yml")
    resources:
        mem_mb=1000,
        runtime=60,
    params:
        step=step("publish.versions.show"),
    script:
        "../scripts/job.py"
