"""From text to trees and frames, a package for each step."""
