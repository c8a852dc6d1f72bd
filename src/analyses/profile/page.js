// The water surface along a reach.

function profileAnswer(rows) {
    const top = highest(rows("profile"), "level");
    return top ? [`The profile's highest level is ${level(top.level)} ${unitOf("profile", "level")}, at section ${top.section}.`] : [];
}

function profileChart(rows) {
    const floods = groups(rows("profile"), row => row.return_period);
    return floods.slice(0, 1).map(([, sections]) => plot(
        "Water profile", "", linearAxis(titled("Distance", "profile", "distance")), linearAxis(titled("Level", "profile", "level")),
        [...floods.map(([years, each], i) => line(isNumber(years) ? `${rounded(years, 6)}-year flood` : "Water", pairs(each, "distance", "level"), colour(i))),
         line("Bed", pairs(sections, "distance", "bed_level"), colour(6))]));
}

views.push({answer: profileAnswer, charts: profileChart});
