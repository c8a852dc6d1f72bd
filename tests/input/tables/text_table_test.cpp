#include "input/tables/text_table.hpp"

#include "input/tables/table_file.hpp"
#include "input/yaml/node.hpp"
#include "support/checks.hpp"

using namespace freeboard;
using namespace std::string_literals;

namespace {

std::vector<double> storage_in(const std::string& bytes) {
    const TextTable table = parse_table(bytes, "t.csv");
    return table.complete_numbers(table.column("storage"));
}

}  // namespace

TEST_CASE("a table reads the same however it was saved") {
    const std::string saved = GENERATE(
        "level,storage\n1,0.5\n2,1200\n"s, "\xEF\xBB\xBFlevel,storage\r\n1,0.5\r\n2,1200"s,
        "level;storage\r1;0,5\r2;1.200\r"s, "level\tstorage\n1\t0.5\n2\t1,200\n"s,
        "  level   storage\n  1   0.5\n  2   1200\n"s,
        "Mill Creek, 1998 survey\n\nLevel, STORAGE,,\n1,0.5,,\n,,\n2,\"1,200\",,\n\nSource: the owner\n"s,
        "# comment\nlevel,storage\n۱,۰٫۵\n۲,۱٬۲۰۰\n"s, "H\xF6he,storage\n1,0.5\n2,1200\n"s,
        "storage\n0.5\n1200\n"s, "\xFF\xFEs\0t\0o\0r\0a\0g\0e\0\n\0.\0\x35\0\n\0\x31\0\x32\0e\0\x32\0"s);
    CAPTURE(saved);
    CHECK(storage_in(saved) == std::vector{0.5, 1200.0});
}

TEST_CASE("a table that could be misread is refused with its line") {
    CHECK_THROWS_WITH(storage_in("level;storage\n1;5\n2;1,200\n"),
                      containing("t.csv:3") && containing("ambiguous"));
    CHECK_THROWS_WITH(storage_in("level,storage\n1,5\n2,1,200\n"),
                      containing("t.csv:3") && containing("3 cells"));
    CHECK_THROWS_WITH(storage_in("level,storage\n1,5\n2,\n3,7\n"),
                      containing("t.csv:3") && containing("empty"));
    CHECK_THROWS_WITH(storage_in("level,storage\n1,5\n2,1O\n"),
                      containing("t.csv:3") && containing("not a number"));
    CHECK_THROWS_WITH(storage_in("level,storage\n1,5\nn/a,n/a\n3,7\n"),
                      containing("t.csv:3") && containing("not a number"));
    CHECK_THROWS_WITH(storage_in("level,storage\n1,\"5\n"),
                      containing("t.csv:2") && containing("never closes"));
    CHECK_THROWS_WITH(storage_in("level,storage\n1,5\n#N/A,#N/A\n3,7\n"), containing("t.csv:3"));
    CHECK_THROWS_WITH(storage_in("storage,Storage\n1,5\n"), containing("two columns"));
    CHECK_THROWS_WITH(storage_in("level,storge\n1,5\n"), containing("did you mean \"storge\""));
}

TEST_CASE("YAML may have tabs that indent nothing") {
    CHECK(parse_yaml("a:\t1\n\t\n  \t# note\nb: 2\t\n", "s.yaml")->find("b")->text == "2");
    CHECK_THROWS_WITH(parse_yaml("a:\n\tb: 2\n", "s.yaml"), containing("s.yaml:2"));
}

TEST_CASE("YAML aliases and merge keys work, within limits") {
    const auto root = parse_yaml("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}\n", "s.yaml");
    CHECK(root->find("b")->find("x")->text == "1");
    CHECK(root->find("b")->find("y")->text == "3");

    std::string bomb = "k0: &k0 [1, 1]\n";
    for (int i = 1; i < 40; ++i) {
        const std::string last = "*k" + std::to_string(i - 1);
        bomb.append("k" + std::to_string(i))
            .append(": &k" + std::to_string(i))
            .append(" [" + last)
            .append(", " + last + "]\n");
    }
    CHECK_THROWS_WITH(parse_yaml(bomb, "s.yaml"), containing("limit"));
    CHECK_THROWS_WITH(parse_yaml("a: &a [*a]", "s.yaml"), containing("s.yaml:1"));
    CHECK_THROWS_WITH(parse_yaml(std::string(500, '[') + std::string(500, ']'), "s.yaml"),
                      containing("nested"));
}
