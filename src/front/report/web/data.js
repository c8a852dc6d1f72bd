// The store's tables as rows, from the columns that page_data.cpp packs.

const digitValues = new Uint8Array(128);
[...data.codeDigits].forEach((digit, value) => digitValues[digit.charCodeAt(0)] = value);

// A function from a row's number to its value. packed_column.hpp gives the layout.
function unpacked({words, numbers, codes, width}) {
    const values = words ?? numbers.split(" ").map(parseFloat);
    if (codes === undefined) return row => values[row];
    return row => {
        let place = 0;
        for (let digit = width - 1; digit >= 0; --digit) place = place * data.codeDigits.length + digitValues[codes.charCodeAt(row * width + digit)];
        return values[place];
    };
}

const tables = new Map(Object.entries(data.tables).map(([name, {length, siteSteps, columns}]) => {
    // Copies of one blank row share their layout, which browsers read much faster than rows that grew a key at a time.
    const blank = Object.fromEntries(["site", ...columns.map(column => column.name)].map(key => [key, null]));
    const rows = Array.from({length}, () => ({...blank}));
    const step = unpacked(siteSteps);
    rows.forEach((row, i) => row.site = (i ? rows[i - 1].site : 0) + step(i));
    for (const column of columns) {
        const cell = unpacked(column);
        rows.forEach((row, i) => row[column.name] = cell(i));
    }
    return [name, {rows, columns}];
}));

const rowsOf = name => tables.get(name)?.rows ?? [];
const columnsOf = name => tables.get(name)?.columns ?? [];
const unitOf = (name, column) => unitText(columnsOf(name).find(each => each.name === column)?.units ?? "");
const variedColumns = name => columnsOf(name).filter(each => each.varied);
const names = new Map(rowsOf("ranking").map(row => [row.site, row.name]));
const studyWarnings = data.warnings.split("\n").filter(Boolean);
const siteName = site => names.get(site) || data.sites[site];

const doubtedSites = new Set(rowsOf("diagnostics").filter(row => row.code === "numbers-in-doubt").map(row => row.site));

// The values that `grid.vary` gave a row; empty if none.
function variant(name, row) {
    return variedColumns(name).filter(each => isNumber(row[each.name]))
        .map(each => `${each.name.replace(/^vary\./, "")} = ${row[each.name]}`).join(", ");
}

function groups(rows, key) {
    const found = new Map();
    for (const row of rows) {
        const value = key(row);
        (found.get(value) ?? found.set(value, []).get(value)).push(row);
    }
    return [...found];
}

const highest = (rows, key) => rows.reduce((top, row) => row[key] > top[key] ? row : top, rows[0]);
