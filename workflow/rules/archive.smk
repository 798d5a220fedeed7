# A zip is named by its content. As that name is not known beforehand, these rules have no output, and always run.


rule archive:
    """Run the whole study, and write its zip."""
    input:
        made=plan.real.archived(),
        provenance="<results>/provenance.json",
        panels=plan.real.own_files(),
        after=plan.everything(),
    log:
        "<results>/logs/archive.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.archive.write.archive"),
        places=from_plan("plan.config.places"),
        extra=from_plan("plan.config.archive.places"),
        edge_level=from_plan("plan.real.edge_level"),
        data_dir=from_plan("plan.config.data_dir"),
        workflow_folder=lambda wildcards: WORKFLOW_FOLDER,
    script:
        "../scripts/job.py"


rule demo_archive:
    """The same for the demo."""
    input:
        made=plan.demo.archived(),
        provenance="<results>/demo/provenance.json",
        panels=[],
        after=plan.demo.everything(),
    log:
        "<results>/demo/logs/archive.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **USUAL_RESOURCES,
    params:
        step=step("publish.archive.write.archive"),
        places={},
        extra={},
        edge_level=from_plan("plan.demo.edge_level"),
        data_dir=from_plan("plan.config.data_dir"),
        workflow_folder=lambda wildcards: WORKFLOW_FOLDER,
    script:
        "../scripts/job.py"
