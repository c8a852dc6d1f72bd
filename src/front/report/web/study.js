// Shows the portfolio or the site that the address names.

const soleSite = data.sites.length === 1 ? 0 : null;
const studyTitle = data.title || "Freeboard study";
const provenance = make("footer", {}, `Freeboard ${data.version}, seed ${data.seed}`, data.only === null && [
    folded("Input files and their SHA-256 digests", make("pre", {}, data.inputs)),
    folded(data.studyIsCut ? "The start of the study file" : "The study file", make("pre", {}, data.study))]);

// The overview is built once, so that it keeps its filters, order and map while a site is open.
const overview = make("div");
const detail = make("div");

function show(chosenCase = 0) {
    const asked = Number(/^#site=(\d+)$/.exec(location.hash)?.[1]);
    const site = soleSite ?? (asked < data.sites.length ? asked : null);
    detail.querySelectorAll("canvas").forEach(canvas => Chart.getChart(canvas)?.destroy());
    detail.replaceChildren();
    overview.hidden = site !== null;
    if (site !== null) {
        detail.append(...[soleSite === null && make("nav", {}, make("a", {href: "#all"}, "All sites")),
                          make("h2", {dir: "auto"}, names.get(site) && names.get(site) !== data.sites[site]
                              ? `${names.get(site)} (${data.sites[site]})` : data.sites[site]),
                          ...sitePage(site, chosenCase)].filter(Boolean));
    } else if (!overview.hasChildNodes()) {
        overview.append(...portfolioPage());
    }
}

document.title = studyTitle;
main.append(make("h1", {dir: "auto"}, studyTitle), overview, detail, provenance);
let overviewScroll = 0;
history.scrollRestoration = "manual";
addEventListener("hashchange", () => {
    if (!overview.hidden) overviewScroll = scrollY;
    show();
    scrollTo(0, overview.hidden ? 0 : overviewScroll);
});
addEventListener("beforeprint", () => detail.querySelectorAll("details").forEach(box => box.open = true));
show();
