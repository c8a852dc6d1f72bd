// Builds the page from nodes. Text is never parsed as HTML.

const main = document.querySelector("main");
const data = JSON.parse(document.getElementById("data").textContent);

function make(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children.flat().filter(Boolean));
    return node;
}

const paragraph = (...children) => make("p", {}, ...children);
const bullets = lines => make("ul", {}, lines.filter(Boolean).map(line => make("li", {dir: "auto"}, line)));
const note = text => make("p", {className: "note"}, text);
const heading = text => make("h2", {}, text);
const folded = (title, ...children) => make("details", {}, make("summary", {}, title), ...children);
const answerBox = sentences => make("section", {className: "answer"}, sentences.map(each => paragraph(each)));

const warningBox = lines => make("section", {className: "warnings"}, heading("Warnings and assumptions"), bullets(lines));

// A column has a `title`, a `cell` function of a row, and perhaps `isText`, `about` and a `className` for its cells.
function tableRow(columns, row) {
    return make("tr", {}, columns.map(each =>
        make("td", {className: each.className ?? (each.isText ? "" : "number")}, make("bdi", {}, each.cell(row)))));
}

function table(columns, rows) {
    const titles = columns.map(each => make("th", {className: each.isText ? "" : "number", title: each.about ?? ""}, each.title));
    return make("div", {className: "scroll"}, make("table", {}, make("thead", {}, make("tr", {}, titles)),
                                                   make("tbody", {}, rows.map(row => tableRow(columns, row)))));
}

function chooser(label, choices, chosen, change) {
    const options = choices.map((text, i) => make("option", {selected: i === chosen}, text));
    return make("label", {}, `${label} `, make("select", {onchange: event => change(event.target.selectedIndex)}, options));
}
