"""Calls the shared object whose path is the argument."""

import ctypes
import math
import sys

grown_area = ctypes.CDLL(sys.argv[1]).grownArea
grown_area.restype = ctypes.c_double

square = (ctypes.c_double * 8)(0, 0, 10, 0, 10, 10, 0, 10)
area: float = grown_area(square, 4, ctypes.c_double(5))
print(f"{area:.1f}")
sys.exit(abs(area - (300 + 25 * math.pi)) > 0.1)
