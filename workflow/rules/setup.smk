# Jobs that make no result.


rule versions:
    """Print the versions that jobs run with."""
    log:
        "<results>/logs/versions.log",
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.versions.show"),
    script:
        "../scripts/job.py"


rule compile_kernels:
    """Fill the cache of compiled code once, before several jobs would each do so."""
    output:
        done="<results>/{study}work/compiled",
    log:
        "<results>/{study}logs/compile_kernels.log",
    priority: CHAPTER  # most jobs wait for it
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.kernels.compile_kernels"),
    script:
        "../scripts/job.py"


rule compile_null_kernels:
    """The same for the code that only the null models need."""
    output:
        done="<results>/{study}work/compiled_for_null",
    log:
        "<results>/{study}logs/compile_null_kernels.log",
    priority: LONG  # long jobs wait for it
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("study.steps.null_kernels.compile_null_kernels"),
    script:
        "../scripts/job.py"
