// The search and the filters over the ranked dams.

// A menu of the values that the dams have, with a test of a dam. It is hidden if there is nothing to choose.
function filterMenu(label, valueOf, order, extras, change) {
    const place = value => order.includes(value) ? order.indexOf(value) : order.length;
    const values = [...new Set(ranking.map(valueOf))].sort((a, b) => place(a) - place(b) || a.localeCompare(b));
    const choices = [["All", () => true], ...values.map(value => [value || "Not given", row => valueOf(row) === value]), ...extras];
    const node = chooser(label, choices.map(([text]) => text), 0, change);
    const menu = Object.assign(node.querySelector("select"), {name: label.toLowerCase()});
    node.hidden = choices.length < 3;
    return {node, test: () => choices[menu.selectedIndex][1]};
}

// Calls `show` with the dams that pass, in order of rank: at once, and after each change.
function filterBar(show) {
    const search = make("input", {type: "search", placeholder: "Name or id", ariaLabel: "Search the dams", oninput: apply});
    const doubts = doubtedSites.size ? [[inDoubt, isDoubted], ["not in doubt", row => !isDoubted(row)]] : [];
    const menus = [filterMenu("State", row => row.state, [], [], apply),
                   filterMenu("Hazard", row => row.hazard, ["high", "significant", "low"], [], apply),
                   filterMenu("Evidence", evidenceOf, Object.values(evidenceNames), doubts, apply)];
    const count = make("output", {className: "note"});
    let searched = null;

    function apply() {
        const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
        if (words.length) searched ??= ranking.map(row => `${row.name} ${data.sites[row.site]} ${variant("ranking", row)}`.toLowerCase());
        const tests = [...menus.map(menu => menu.test()), ...words.map(word => (row, i) => searched[i].includes(word))];
        const passed = ranking.filter((row, i) => tests.every(test => test(row, i)));
        count.textContent = passed.length < ranking.length ? `${whole(passed.length)} of ${whole(ranking.length)}` : counted(ranking.length, rankedNoun);
        show(passed);
    }

    apply();
    return make("div", {className: "controls filters", role: "search"}, search, menus.map(menu => menu.node), count);
}
