#include "core/curve.hpp"
#include "core/digest.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "freeboard/core/error.hpp"
#include "support/checks.hpp"

using namespace freeboard;

TEST_CASE("a problem names its file, line and site") {
    CHECK(to_string({"dams.yaml", 41, "mill-creek", "is wrong"}) ==
          "dams.yaml:41: site \"mill-creek\": is wrong");
    CHECK(to_string({"dams.yaml", 0, "", "is wrong"}) == "dams.yaml: is wrong");
}

TEST_CASE("numbers are decimal, finite and whole") {
    CHECK(parse_number("010") == 10.0);
    CHECK(parse_number(" +1.5e3 ") == 1500.0);
    for (const char* text : {"", "nan", "inf", "1,5", "0x10", "1e999", "+-1", "3 m"}) {
        CHECK_FALSE(parse_number(text));
    }
}

TEST_CASE("a near miss gets a suggestion, and a far one the choices") {
    CHECK(suggest("crest_levl", {"bed_level", "crest_level"}) == "did you mean \"crest_level\"?");
    CHECK(suggest("colour", {"bed_level", "crest_level"}) == "the choices are bed_level, crest_level");
}

TEST_CASE("units have the sizes of NIST SP 811") {
    CHECK_THAT(default_unit(Quantity::volume, UnitSystem::us).size, within_share(1233.4818, 1e-7));
    CHECK_THAT(default_unit(Quantity::flow, UnitSystem::us).size, within_share(0.02831685, 2e-7));
    CHECK_THAT(default_unit(Quantity::speed, UnitSystem::us).size, within_share(0.44704, 1e-12));
    CHECK_THAT(find_unit(Quantity::area, "mi²").value().size, within_share(2.589988e6, 1e-7));
    CHECK_FALSE(find_unit(Quantity::flow, "m"));
}

TEST_CASE("a level in feet comes back from SI as it was written") {
    for (int tenths = 1; tenths < 100000; tenths += 37) {
        const double feet = tenths / 10.0;
        REQUIRE(from_si(feet * 0.3048, Quantity::length, UnitSystem::us) == feet);
    }
}

TEST_CASE("a curve interpolates, and extends or holds its ends") {
    const Curve curve({0, 1, 3, 4}, {0, 10, 12, 20});
    CHECK(curve(2) == 11);
    CHECK(curve(5) == 28);
    CHECK(curve(-1) == -10);
    CHECK(curve.inverse()(16) == 3.5);
    CHECK(Curve({0, 1}, {3, 4}, Beyond::flat)(7) == 4);
    CHECK_THROWS_AS(Curve({0, 0}, {1, 2}), std::invalid_argument);
}

TEST_CASE("a long, uneven curve gives many values at once") {
    std::vector<double> x;
    std::vector<double> y;
    for (int i = 0; i < 40; ++i) {
        x.push_back(i * i);
        y.push_back(i);
    }
    // Between two squares, the line is the chord of the square root.
    std::vector<double> values;
    std::vector<double> wanted;
    for (int i = 0; i < 37; ++i) {
        const int root = 2 + i * 11 % 37;
        values.push_back(root * root + (i % 4) * (2 * root + 1) / 4.0);
        wanted.push_back(root + (i % 4) / 4.0);
    }
    Curve(x, y).take_values(values);
    CHECK(values == wanted);
}

TEST_CASE("SHA-256 gives the example of FIPS 180") {
    CHECK(sha256("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}
