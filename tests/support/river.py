"""The two dams and the village of configs/cascade.yaml, to vary in tests."""
from .program import config


def cascade(**changes):
    """Each change is a site's id and its new keys. None removes a key, or the whole site."""
    study = config("cascade.yaml")
    sites = []
    for site in study["sites"]:
        change = changes.pop(site["id"], {})
        if change is not None:
            sites.append({key: value for key, value in {**site, **change}.items() if value is not None})
    return {**study, "sites": sites, **changes}


def fixed_cascade(**changes):
    """With nothing random but the storm, so that no figure has the noise of sampling."""
    lower = {"breach": {"method": "froehlich", "scatter": False}, **changes.pop("lower", {})}
    return cascade(lower=lower, **changes)


def site_of(study, name):
    return next(site for site in study["sites"] if site["id"] == name)


def by_site(work, table):
    return {row["site"]: row for row in work.rows(table)}


def years(work, study):
    work.run(study)
    return by_site(work, "annual")


def codes_of(work, site):
    return {row["code"] for row in work.rows("diagnostics") if row["site"] == site}
