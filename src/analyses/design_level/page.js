// The levels that hold each flood.

function designLevelAnswer(rows) {
    return rows("design_level").slice(-1).map(row => `A level of ${level(row.level)} ${unitOf("design_level", "level")} holds the ` +
        `${rounded(row.return_period, 6)}-year flood with a reliability of ${rounded(100 * row.reliability, 6)}%.`);
}

function designLevelChart(rows) {
    const levels = sortedBy(rows("design_level"), "return_period");
    return [plot("Design levels", "The level that holds each flood, by reliability. Dashed lines count the flood's uncertainty alone.",
                 logAxis("Return period (years)", levels.map(row => row.return_period)), linearAxis(titled("Level", "design_level", "level")),
                 groups(levels, row => row.reliability).flatMap(([reliability, each], i) => [
                     linked(`${rounded(100 * reliability, 6)}%`, pairs(each, "return_period", "level"), colour(i)),
                     dashed("", pairs(each, "return_period", "level_hydrologic"), colour(i))]))];
}

views.push({answer: designLevelAnswer, charts: designLevelChart, exactColumns: ["reliability"]});
