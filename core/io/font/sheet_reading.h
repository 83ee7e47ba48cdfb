#pragma once

#include "core/font/cells.h"
#include "core/io/drawing_file.h"

#include <QStringList>

#include <memory>
#include <set>

namespace tawami::font {

struct SheetPage {
    QString name;
    /// Upright.
    std::shared_ptr<const GreyImage> image;
    /// Its cells are those from `first` up to `end`.
    std::size_t first = 0;
    std::size_t end = 0;
};

/// The cells of some pages, and what is written in each. They take the texts in order, passing over
/// whatever is skipped.
struct SheetReading {
    std::vector<SheetPage> pages;
    std::vector<SheetCell> cells;
    std::vector<std::u32string> texts;
    std::set<std::size_t> skippedCells;
    std::set<std::size_t> skippedTexts;
    /// Empty if the counts agree. Otherwise it names the row, and what is skipped is only a guess.
    QString disagreement;
    QStringList notices;

    /// For each cell, the index of its text.
    [[nodiscard]] std::vector<std::optional<std::size_t>> assignment() const;

    /// Those that have ink. A text that comes again is a variant.
    [[nodiscard]] std::vector<Lettering> letterings() const;

    /// The texts that have no cell, or an empty one.
    [[nodiscard]] QStringList missingTexts() const;
};

/// Whether every page is one of Tawami's own, which says what its boxes are for. Throws FileError.
bool namesItsTexts(const QStringList& paths, const Progress& progress = {});

/// Sets each page upright and finds its boxes, or else its rows of writing. Without `texts`, the
/// pages must name their own. Throws FileError or Cancelled.
SheetReading readSheetPages(const QStringList& paths, std::vector<std::u32string> texts,
                            const Progress& progress = {});

/// A page of its glyphs, with its notices.
LoadedDrawing glyphsOf(const SheetReading& reading);

} // namespace tawami::font
