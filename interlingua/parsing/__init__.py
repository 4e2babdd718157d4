"""From text to trees and frames: the scanner, the chart, the forest and recovery."""
