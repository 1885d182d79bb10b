"""Divisors on a metric graph: reduction, rank and Weierstrass loci. See doc/metric_divisors.md."""
