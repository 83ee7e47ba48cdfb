#pragma once

#include "core/raster/ink.h"

#include <QString>

#include <string>
#include <vector>

namespace tawami::font {

/// What a page of Tawami's own blank sheet says in its QR code.
struct SheetCode {
    /// From 1.
    int page = 1;
    int pageCount = 1;
    /// What its boxes are for, row by row.
    std::vector<std::u32string> texts;

    friend bool operator==(const SheetCode&, const SheetCode&) = default;
};

/// Such as "TAWAMI 1/2 41-5A 2E 74+68": characters in hexadecimal, with ranges and ligatures.
QString toText(const SheetCode& code);
/// Nothing for any other text.
std::optional<SheetCode> parseSheetCode(const QString& text);

/// A pixel for each module of the QR code, without a margin.
Mask modulesOf(const SheetCode& code);

struct FoundCode {
    SheetCode code;
    /// How many clockwise quarter turns the page lies from upright.
    int quarterTurns = 0;
};

std::optional<FoundCode> findSheetCode(const GreyImage& image);

} // namespace tawami::font
