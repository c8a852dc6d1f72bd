import json


def refuse(constant):
    raise AssertionError(f"{constant} in the output")


def fit(work, record, *options, periods="100"):
    arguments = ["fit", record, "--format", "json", "--return-periods", periods, *options]
    if "--bootstrap" not in options:
        arguments += ["--bootstrap", 200]
    return json.loads(work.call(*arguments).stdout, parse_constant=refuse)


def table(header, rows):
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def best(work, record, *options, **periods):
    return fit(work, record, *options, **periods)["fits"][0]


def yearly(work, values, name="peaks.csv", first_year=1951):
    return work.write(name, table("year,flow", enumerate(values, first_year)))
