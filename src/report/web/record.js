// The page of `fit --report`.

const {report} = data;
const [best] = report.fits;
const fitName = fit => `${spaced(fit.distribution)} (${fit.method})`;
const estimate = (row, key) => supported(row[key], row.se, 4, 2);
const headline = best.quantiles.find(row => row.return_period === 100) ?? best.quantiles.at(-1);
const curves = data.drawn.slice(0, 4).map(fit => ({name: fitName(fit), rows: fit.quantiles}));

document.title = `Frequency analysis of ${data.title}`;
main.append(
    make("h1", {}, document.title),
    answerBox([`From ${counted(report.n, "peak")}, the ${headline.return_period}-year value is ${estimate(headline, "value")}, ` +
               `and between ${estimate(headline, "lower")} and ${estimate(headline, "upper")} with 90% confidence, ` +
               `by ${fitName(best)}.`, report.reason]),
    warningBox([...report.warnings, "Years are assumed to be independent and alike. The bounds take the family as known."]),
    frequencyPlot("Frequency", "Yearly maximum (the record's unit)", curves, data.peaks),
    heading("Values of the first fit"),
    table([{title: "Return period (years)", cell: row => rounded(row.return_period, 6)},
           {title: "Value", cell: row => estimate(row, "value")},
           {title: "Standard error", cell: row => rounded(row.se, 2)},
           {title: "5% bound", cell: row => estimate(row, "lower")},
           {title: "95% bound", cell: row => estimate(row, "upper")}], best.quantiles),
    heading("Fits, best first"),
    table([{title: "Fit", isText: true, cell: fitName},
           {title: "Parameters", isText: true,
            cell: fit => Object.entries(fit.parameters).map(([name, value]) => `${name} ${rounded(value, 4)}`).join("; ")},
           {title: "AIC", cell: fit => fit.aic?.toFixed(1)},
           {title: "Kolmogorov-Smirnov", cell: fit => rounded(fit.ks, 2)},
           {title: "Objections", isText: true, cell: fit => fit.objections.join("; ")}], report.fits),
    make("footer", {}, `Freeboard ${data.version}`));
