#!/usr/bin/env python3
"""Prints an invented inventory of dams in the layout of the US national one, gaps and all."""
import argparse
import csv
import math
import random
import sys

HEADER = ["Dam Name", "Federal ID", "State", "Latitude", "Longitude", "Hazard Potential Classification",
          "Dam Height (Ft)", "Dam Length (Ft)", "Max Storage (Acre-Ft)", "Normal Storage (Acre-Ft)",
          "Surface Area (Acres)", "Drainage Area (Sq Miles)", "Max Discharge (Cubic Ft/Second)", "Spillway Width (Ft)"]


def invent_dam(number: int, seed: int) -> list[str]:
    """Each dam has its own stream, so a larger inventory starts with the smaller one."""
    draw = random.Random(f"{seed} {number}")

    def about(value: float, log_sd: float) -> float:
        return value * math.exp(draw.gauss(0, log_sd))

    def reported(value: float, chance_of_gap: float) -> str:
        return draw.choice(["", "0"]) if draw.random() < chance_of_gap else f"{float(f'{value:.3g}'):g}"

    drainage = about(4, 2)
    height = about(24 * math.pow(drainage, 0.15), 0.45)
    storage = about(120 * math.pow(drainage, 0.85), 0.9)
    normal = storage if draw.random() < 0.08 else storage * draw.uniform(0.45, 0.92)
    hazard = draw.choices(["High", "Significant", "Low", "Undetermined"], [height / 40, 0.4, 1, 0.05])[0]
    discharge = about((7 if hazard == "High" else 4) * 60 * math.pow(drainage, 0.8), 0.45)
    latitude, longitude = draw.uniform(37, 41), draw.uniform(-103, -95)
    return [f"Invented dam {number}", f"XX{number:06}", "West" if longitude < -99 else "East", f"{latitude:.4f}",
            f"{longitude:.4f}", hazard, reported(height, 0.01), reported(about(20 * height, 0.6), 0.03),
            reported(storage, 0.03), reported(normal, 0.06), reported(about(3 * normal / height, 0.3), 0.15),
            reported(drainage, 0.04), reported(discharge, 0.08), reported(about(discharge / 25, 0.4), 0.5)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="the number of dams")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(HEADER)
    writer.writerows(invent_dam(number + 1, arguments.seed) for number in range(arguments.count))


if __name__ == "__main__":
    main()
