"""Random dams and levees, and plain simulations of their years that share no code or estimator with the program."""
