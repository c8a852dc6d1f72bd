// A record and its frequency curves, for the page of `fit` and for a site's.
//
// A record has `peaks` and `thresholds`. A peak has a year, a value, its interval, its kind and its return period.

const ink = "#1b2430";
const peakShapes = {gauged: "circle", historic: "triangle", interval: "rect", extended: "rectRot", "low outlier": "crossRot"};
const isInterval = peak => peak.lower !== peak.upper && peak.lower !== undefined;

function peakDots(peaks, x) {
    return Object.entries(peakShapes).map(([kind, pointStyle]) => dots(
        kind === "extended" ? "Added by MOVE.3" : `Observed: ${kind}`, pairs(peaks.filter(peak => peak.kind === kind), x, "value"), ink,
        {pointStyle, backgroundColor: "#fff", pointRadius: kind === "gauged" ? 3 : 4.5, order: -1}));
}

// A bar for each interval. One with an open end runs to the edge of the axis.
function intervalBars(peaks, x, axis) {
    const [bottom, top] = [axis.options.min, axis.options.max].map(place => 10 ** place);
    return peaks.filter(peak => isInterval(peak) && peak.kind in peakShapes && isNumber(peak[x])).map((peak, i) => line(
        i === 0 ? "Interval" : "", [[peak[x], peak.lower || bottom], [peak[x], isNumber(peak.upper) ? peak.upper : top]], ink, {borderWidth: 1}));
}

function recordValues({peaks, thresholds}) {
    return [...peaks.flatMap(peak => [peak.value, peak.lower, peak.upper]), ...thresholds.map(each => each.lower)];
}

// The first curve has the bounds, the predictive values and the ceiling. `marks` are named return periods.
function frequencyPlot(title, valueTitle, curves, record, {boundsLabel, marks = []} = {}) {
    const [best] = curves;
    const {peaks, thresholds} = record;
    const periods = [...best.rows, ...peaks].map(row => row.return_period).filter(period => period > 1 && isNumber(period));
    const ends = [periods.reduce((a, b) => Math.min(a, b)), periods.reduce((a, b) => Math.max(a, b))];
    const highest = Math.max(...best.rows.map(row => row.value));
    const ceiling = isNumber(best.ceiling) && best.ceiling < 10 * highest ? best.ceiling : undefined;
    // A short record's far bounds span many decades, which would flatten all else.
    const drawnValues = curves.flatMap(each => each.rows).flatMap(row => [row.value, row.lower, row.upper, row.expected])
        .map(value => isNumber(value) ? Math.min(value, 30 * highest) : value);
    const axis = logAxis(valueTitle, [...drawnValues, ...recordValues(record), ceiling]);
    const level = (label, value, tint, borderDash) => line(label, ends.map(period => [period, value]), tint, {borderDash, borderWidth: 1});
    const levels = [...new Set(thresholds.map(each => each.lower))].sort((a, b) => b - a).slice(0, 4)
        .map((value, i) => level(i === 0 ? "Perception threshold" : "", value, colour(7), [2, 3]));
    const uprights = marks.filter(([, period]) => period > ends[0] && period <= ends[1]).map(([label, period]) =>
        line(label, [axis.options.min, axis.options.max].map(place => [period, 10 ** place]), colour(1), {borderWidth: 1.5}));
    const unplaced = peaks.filter(peak => !(peak.value > 0 && isNumber(peak.return_period))).length;
    const predictive = pairs(best.rows, "return_period", "expected");
    const caption = "Normal probability and logarithmic axes." +
        (peaks.length ? " Observations stand at their plotting positions, weighted for any history." : "") +
        (predictive.some(point => isNumber(point[1])) ? " The predictive curve averages the chance of each value over the plausible curves." : "") +
        (unplaced ? ` Not drawn: ${counted(unplaced, "peak")} of zero, excluded, or from a period of unknown length.` : "");
    const drawn = (each, i) => (each.rows.length < 6 ? linked : line)(each.name, pairs(each.rows, "return_period", "value"), colour(i));
    return plot(title, caption, returnPeriodAxis(), axis,
                [...curves.map(drawn), dashed("Predictive", predictive, colour(0)), ...band(best.rows, "return_period", boundsLabel),
                 level("Ceiling", ceiling, "#000", [8, 3]), ...levels, ...uprights,
                 ...peakDots(peaks, "return_period"), ...intervalBars(peaks, "return_period", axis)]);
}

// Null for a record without years.
function recordPlot(title, valueTitle, record) {
    const {peaks, thresholds} = record;
    if (!peaks.some(peak => isNumber(peak.year))) return null;
    const axis = logAxis(valueTitle, recordValues(record));
    const tint = "#7f7f7f38";
    const shades = thresholds.map((each, i) => line(
        i === 0 ? "Below the perception threshold" : "", [[each.first_year - 0.5, each.lower], [each.last_year + 0.5, each.lower]], colour(7),
        {backgroundColor: tint, fill: "start", borderWidth: 1, pointStyle: "rect", order: 1}));
    const zeros = peaks.filter(peak => peak.value === 0).length;
    const caption = (thresholds.length ? "In a shaded period, a flood would have been recorded only if it passed the top of the shading. " : "") +
        (zeros ? `Not drawn: ${counted(zeros, "year")} of zero.` : "");
    return plot(title, caption, linearAxis("Water year", {ticks: {callback: String, precision: 0}, grace: "1%"}), axis,
                [...peakDots(peaks, "year"), dots("Left out", pairs(peaks.filter(peak => peak.kind === "excluded"), "year", "value"), colour(1), {pointStyle: "cross", pointRadius: 5}),
                 ...intervalBars(peaks, "year", axis), ...shades]);
}
