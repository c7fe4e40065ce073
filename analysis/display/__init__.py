"""An evaluation's figures arranged for pages: the pilot's dashboard and the editions alike."""

from analysis.display.matrix import matrix
from analysis.display.own_results import own_results
from analysis.display.point import point_detail

__all__ = ["matrix", "own_results", "point_detail"]
