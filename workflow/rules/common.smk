def figure(name, caption, folder="{scenario}/", category="{scenario}"):
    """The outputs of a rule that draws. `caption` names the text for Snakemake's own report."""
    stem = f"<results>/{folder}figures/{name}"
    png = report(f"{stem}.png", caption=f"../report/{caption}.rst", category=category, labels={"figure": name})
    return [f"{stem}.pdf", png, f"{stem}.txt", f"<results>/{folder}work/previews/{name}.webp"]
