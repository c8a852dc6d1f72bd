// A long table that can be searched and sorted, and is shown a page at a time.

const pageLength = 50;
const siteLink = (site, text = data.sites[site]) => make("a", {href: `#site=${site}`}, text);

// Missing values go last in either direction.
function comparing(value, direction) {
    const collator = new Intl.Collator(undefined, {numeric: true});
    const isMissing = each => each === "" || Number.isNaN(each);
    return (first, second) => {
        const [a, b] = [value(first), value(second)];
        return isMissing(a) - isMissing(b) || direction * (typeof a === "string" ? collator.compare(a, b) : a - b || 0);
    };
}

// Columns also have a `value` function, by which they sort.
function browsable(id, columns, given) {
    const rows = [...given];
    const box = table(columns, []);
    const titles = [...box.querySelectorAll("th")];
    const search = make("input", {type: "search", placeholder: "Search", ariaLabel: "Search", oninput: () => draw(0)});
    const back = make("button", {onclick: () => draw(first - pageLength)}, "Previous");
    const next = make("button", {onclick: () => draw(first + pageLength)}, "Next");
    const place = make("span", {className: "note"});
    const texts = columns.filter(each => each.isText);
    let first = 0;

    function draw(from) {
        const wanted = search.value.trim().toLowerCase();
        const found = wanted ? rows.filter(row => texts.some(each => each.value(row).toLowerCase().includes(wanted))) : rows;
        const shown = found.slice(from, from + pageLength);
        first = from;
        box.querySelector("tbody").replaceChildren(...shown.map(row => tableRow(columns, row)));
        place.textContent = found.length ? `${from + 1} to ${from + shown.length} of ${counted(found.length, "row")}` : "Nothing matches";
        back.disabled = from === 0;
        next.disabled = from + pageLength >= found.length;
    }

    titles.forEach((title, i) => title.replaceChildren(make("button", {onclick: () => {
        const direction = title.getAttribute("aria-sort") === "ascending" ? -1 : 1;
        titles.forEach(each => each.removeAttribute("aria-sort"));
        title.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
        rows.sort(comparing(columns[i].value, direction));
        draw(0);
    }}, columns[i].title)));
    draw(0);
    return make("div", {id}, make("div", {className: "controls"}, search, back, next, place), box);
}

const textColumn = (title, value) => ({title, isText: true, value, cell: value});
const numberColumn = (title, key, text) => ({title, value: row => row[key], cell: row => text(row[key])});
const siteColumn = {...textColumn("Site", row => data.sites[row.site]), cell: row => siteLink(row.site)};
const caseColumns = name => variedColumns(name).length ? [textColumn("Case", row => variant(name, row))] : [];
