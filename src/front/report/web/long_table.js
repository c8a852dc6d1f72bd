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

// Columns also have a `value` function, by which they sort. `show` replaces the table's rows, and keeps its order.
function pagedTable(id, columns, ...controls) {
    const box = table(columns, []);
    const titles = [...box.querySelectorAll("th")];
    const back = make("button", {onclick: () => draw(first - pageLength)}, "Previous");
    const next = make("button", {onclick: () => draw(first + pageLength)}, "Next");
    const place = make("span", {className: "note"});
    let [rows, first, order] = [[], 0, null];

    function draw(from) {
        const shown = rows.slice(from, from + pageLength);
        first = from;
        box.querySelector("tbody").replaceChildren(...shown.map(row => tableRow(columns, row)));
        place.textContent = rows.length ? `${from + 1} to ${from + shown.length} of ${counted(rows.length, "row")}` : "Nothing matches";
        back.disabled = from === 0;
        next.disabled = from + pageLength >= rows.length;
    }

    function show(given) {
        rows = order ? [...given].sort(order) : given;
        draw(0);
    }

    titles.forEach((title, i) => title.replaceChildren(make("button", {onclick: () => {
        const direction = title.getAttribute("aria-sort") === "ascending" ? -1 : 1;
        titles.forEach(each => each.removeAttribute("aria-sort"));
        title.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
        order = comparing(columns[i].value, direction);
        show(rows);
    }}, columns[i].title)));
    return {node: make("div", {id}, make("div", {className: "controls"}, controls, back, next, place), box), show};
}

// A paged table with a search of its own.
function browsable(id, columns, rows) {
    const texts = columns.filter(each => each.isText);
    const search = make("input", {type: "search", placeholder: "Search", ariaLabel: "Search", oninput: () => {
        const wanted = search.value.trim().toLowerCase();
        paged.show(rows.filter(row => texts.some(each => each.value(row).toLowerCase().includes(wanted))));
    }});
    const paged = pagedTable(id, columns, search);
    paged.show(rows);
    return paged.node;
}

const textColumn = (title, value) => ({title, isText: true, value, cell: value});
const numberColumn = (title, key, text) => ({title, value: row => row[key], cell: row => text(row[key])});
const siteColumn = {...textColumn("Site", row => data.sites[row.site]), cell: row => siteLink(row.site)};
const nameColumn = {...textColumn("Name", row => names.get(row.site) ?? ""), className: "name"};
const caseColumns = name => variedColumns(name).length ? [textColumn("Case", row => variant(name, row))] : [];
