#pragma once

#include "core/model/document.h"
#include "core/region/boolean.h"

namespace tawami {

// What objects count as when they are combined or offset.

bool hasOutlineToCombine(const Item& item);

/// Whether it has a stroke and no fill, and does not enclose an area.
bool isOpenLine(const Item& item);

/// What a line without a fill adds to a region.
enum class UnfilledLines : unsigned char {
    /// A closed one adds what it encloses, and an open one its stroke and markers.
    Count,
    LeftOut,
};

/// Whether it has a stroke and fills nothing.
bool isUnfilledLine(const Item& item);

bool addsToRegion(const Item& item, UnfilledLines lines);

/// The area that objects fill, as far as clips let it show, and where masks show half or more.
Region regionOf(const Members& members, const Progress& progress = {},
                UnfilledLines lines = UnfilledLines::Count);

} // namespace tawami
