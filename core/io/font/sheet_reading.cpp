#include "core/io/font/sheet_reading.h"

#include "core/io/errors.h"
#include "core/io/font/likeness.h"
#include "core/io/font/sheet_code.h"
#include "core/io/image/image_file.h"
#include "core/operations/font/lettering.h"
#include "core/raster/filters.h"

#include <map>

namespace tawami::font {

namespace {

using Cells = std::vector<SheetCell>;
using Texts = std::span<const std::u32string>;

/// Right readings score 0.4 to 0.7, and wrong ones up to about 0.2.
constexpr double kClearLikeness = 0.33;
/// With fewer letters, chance can score as much.
constexpr std::size_t kLeastLettersToJudge = 5;

GreyImage turnedBack(GreyImage image, int quarterTurns) {
    for (int turn = 0; turn < quarterTurns; ++turn) {
        for (int y = 0; y < image.height(); ++y)
            std::ranges::reverse(image.row(y));
        image = transposed(image);
    }
    return image;
}

Cells cellsOf(const GreyImage& image, const Progress& progress) {
    // Fewer may be the holes of letters, and more are squared paper.
    constexpr std::size_t kLeastSureBoxes = 4;
    constexpr std::size_t kMostBoxes = 600;
    Cells boxes = cellsInBoxes(image, {progress.stop});
    if (boxes.size() >= kLeastSureBoxes && boxes.size() <= kMostBoxes)
        return boxes;
    Cells rows = cellsInRows(image, {progress.stop});
    return !boxes.empty() && (rows.size() <= 2 * boxes.size() && boxes.size() <= kMostBoxes) ? boxes
                                                                                             : rows;
}

std::size_t filledCount(const Cells& cells) {
    return cells.size() - std::ranges::count_if(cells, &SheetCell::isEmpty);
}

Likeness likenessOf(const Cells& cells, Texts texts) {
    std::vector<Path> outlines(cells.size());
    std::ranges::transform(cells, outlines.begin(),
                           [](const SheetCell& cell) { return cell.lettering.outline; });
    return {outlines, texts};
}

struct Alignment {
    std::set<std::size_t> skippedCells;
    std::set<std::size_t> skippedTexts;
    /// The mean over the cells that have ink.
    double likeness = 0;
};

/// Needleman and Wunsch's alignment. Skipping an empty cell is free, and so are texts at the end,
/// which may be on another page.
Alignment aligned(const Cells& cells, Texts texts) {
    constexpr double kSkipCost = 0.6;
    // Of equally good alignments, the one that skips least and last.
    constexpr double kPairBonus = 0.01;
    enum class Move : unsigned char { Pair, SkipCell, SkipText };
    const Likeness likeness = likenessOf(cells, texts);
    const std::size_t stride = texts.size() + 1;
    std::vector<std::pair<double, Move>> best((cells.size() + 1) * stride, {0, Move::SkipText});
    for (std::size_t cell = cells.size(); cell-- > 0;) {
        for (std::size_t text = stride; text-- > 0;) {
            auto& here = best[cell * stride + text] = {best[(cell + 1) * stride + text].first -
                                                           (cells[cell].isEmpty() ? 0 : kSkipCost),
                                                       Move::SkipCell};
            if (text == texts.size())
                continue;
            if (const double skipping = best[cell * stride + text + 1].first - kSkipCost;
                skipping > here.first)
                here = {skipping, Move::SkipText};
            if (const double pairing = best[(cell + 1) * stride + text + 1].first +
                                       likeness.between(cell, text) + kPairBonus;
                pairing >= here.first)
                here = {pairing, Move::Pair};
        }
    }
    Alignment result{.likeness = best.front().first /
                                 static_cast<double>(std::max<std::size_t>(filledCount(cells), 1))};
    for (std::size_t cell = 0, text = 0; cell < cells.size();) {
        const Move move = best[cell * stride + text].second;
        if (move != Move::Pair)
            (move == Move::SkipCell ? result.skippedCells : result.skippedTexts)
                .insert(move == Move::SkipCell ? cell : text);
        cell += move == Move::SkipText ? 0 : 1;
        text += move == Move::SkipCell ? 0 : 1;
    }
    return result;
}

struct UprightPage {
    QString name;
    GreyImage image;
    Cells cells;
    std::optional<SheetCode> code;
    bool wasTurned = false;
};

/// `texts` start with this page's.
void setUprightByWriting(UprightPage& page, Texts texts, const Progress& progress) {
    constexpr double kLeastLead = 0.1;
    const auto scoreOf = [&](const Cells& cells) {
        // A few more, in case a box was not found.
        constexpr std::size_t kSpare = 8;
        return filledCount(cells) < kLeastLettersToJudge
                   ? 0
                   : aligned(cells, texts.first(std::min(texts.size(), cells.size() + kSpare)))
                         .likeness;
    };
    page.cells = cellsOf(page.image, progress);
    double best = scoreOf(page.cells);
    const GreyImage asItCame = best < kClearLikeness ? page.image : GreyImage();
    for (const int quarterTurns : {2, 1, 3}) {
        if (best >= kClearLikeness)
            return;
        GreyImage turned = turnedBack(asItCame, quarterTurns);
        Cells cells = cellsOf(turned, progress);
        if (const double score = scoreOf(cells);
            score > std::max(best + kLeastLead, kClearLikeness - kLeastLead)) {
            best = score;
            page = {page.name, std::move(turned), std::move(cells), std::nullopt, true};
        }
    }
}

std::vector<UprightPage> uprightPages(const QStringList& paths, Texts texts, QStringList& notices,
                                      const Progress& progress) {
    std::vector<UprightPage> pages;
    notices += forEachPage(paths, progress, [&](const GreyImage& image, const QString& name) {
        UprightPage& page = pages.emplace_back(UprightPage{name, image});
        if (const std::optional<FoundCode> found = findSheetCode(image)) {
            page.code = found->code;
            page.image = turnedBack(image, found->quarterTurns);
            page.cells = cellsInBoxes(page.image, {progress.stop});
        } else if (texts.empty() && pages.size() == 1) {
            throw FileError(
                name,
                "the sheet does not say which characters it holds, so they have to be listed");
        } else {
            setUprightByWriting(page, texts, progress);
        }
        if (page.cells.empty())
            throw FileError(name, "no boxes and no rows of writing were found");
        if (page.wasTurned)
            notices.append(paths.size() > 1 ? name + " was turned upright"
                                            : "it was turned upright");
        texts = texts.subspan(std::min(texts.size(), page.cells.size()));
    });
    if (std::ranges::all_of(pages, [](const UprightPage& page) { return page.code.has_value(); }))
        std::ranges::stable_sort(pages, {}, [](const UprightPage& page) {
            return page.code.value_or(SheetCode{}).page;
        });
    return pages;
}

/// What the pages' codes list. It tells of pages that are missing.
std::vector<std::u32string> ownTexts(std::span<const UprightPage> pages, QStringList& notices) {
    std::vector<std::u32string> texts;
    std::set<int> numbers;
    int pageCount = 0;
    for (const UprightPage& page : pages) {
        if (!page.code)
            throw FileError(
                page.name,
                "the page does not say which characters it holds, so they have to be listed");
        texts.insert(texts.end(), page.code->texts.begin(), page.code->texts.end());
        numbers.insert(page.code->page);
        pageCount = std::max(pageCount, page.code->pageCount);
    }
    for (int number = 1; number <= pageCount; ++number) {
        if (!numbers.contains(number))
            notices.append(
                QString("page %1 of %2 is not among the images").arg(number).arg(pageCount));
    }
    return texts;
}

QString describeDisagreement(const SheetReading& reading) {
    const std::size_t filled = filledCount(reading.cells);
    const QString counts =
        QString("there are %1 %2%3 but %4 characters")
            .arg(reading.cells.size())
            .arg(reading.cells.front().lettering.box.isEmpty() ? "letters" : "boxes",
                 filled < reading.cells.size() ? QString(", %1 of them filled,").arg(filled)
                                               : QString())
            .arg(reading.texts.size());
    // The first cell that is not in step with the texts.
    const std::vector<std::optional<std::size_t>> assignment = reading.assignment();
    std::size_t cell = 0;
    while (cell + 1 < assignment.size() &&
           (assignment[cell] ? !reading.skippedTexts.contains(assignment[cell].value_or(0) - 1)
                             : reading.cells[cell].isEmpty()))
        ++cell;
    const SheetPage& page = *std::ranges::find_if(
        reading.pages, [&](const SheetPage& each) { return cell < each.end; });
    const int row = reading.cells[cell].place.row;
    const auto length =
        std::ranges::count(std::span(reading.cells).subspan(page.first, page.end - page.first), row,
                           [](const SheetCell& each) { return each.place.row; });
    return counts + QString("; look at row %1%2, where %3 were found")
                        .arg(row + 1)
                        .arg(reading.pages.size() > 1 ? " of " + page.name : QString())
                        .arg(length);
}

QStringList doubtsAboutOrder(const SheetReading& reading, std::size_t filled) {
    const auto meanLikeness = [&](const std::vector<std::u32string>& texts) {
        const Likeness likeness = likenessOf(reading.cells, texts);
        double sum = 0;
        std::size_t cell = 0;
        for (const std::optional<std::size_t>& text : reading.assignment()) {
            sum += text ? likeness.between(cell, *text) : 0;
            ++cell;
        }
        return sum / static_cast<double>(filled);
    };
    std::vector<std::u32string> otherCase = reading.texts;
    for (std::u32string& text : otherCase) {
        for (char32_t& character : text)
            character =
                QChar::isUpper(character) ? QChar::toLower(character) : QChar::toUpper(character);
    }
    const double listed = meanLikeness(reading.texts);
    // Many capitals look like their small letters, so the wrong case is still quite alike.
    constexpr double kClearlyBetter = 0.1;
    if (meanLikeness(otherCase) > std::max(listed + kClearlyBetter, kClearLikeness))
        return {"the writing looks like capitals where small letters are listed, or the other way "
                "round"};
    if (listed != 0 && listed < kClearLikeness / 2)
        return {"the writing does not look like the listed characters; check their order, and the "
                "font"};
    return {};
}

} // namespace

std::vector<std::optional<std::size_t>> SheetReading::assignment() const {
    std::vector<std::optional<std::size_t>> result(cells.size());
    for (std::size_t cell = 0, text = 0; cell < cells.size(); ++cell) {
        while (skippedTexts.contains(text))
            ++text;
        if (!skippedCells.contains(cell) && text < texts.size())
            result[cell] = text++;
    }
    return result;
}

std::vector<Lettering> SheetReading::letterings() const {
    std::vector<Lettering> result;
    std::map<std::u32string, int> counts;
    const std::vector<std::optional<std::size_t>> indices = assignment();
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        const std::optional<std::size_t>& index = indices[cell];
        if (!index || cells[cell].isEmpty() || counts[texts[*index]] == kMostVariants)
            continue;
        const std::u32string& text = texts[*index];
        result.push_back({text.front(), cells[cell].lettering.outline, cells[cell].lettering.box,
                          text.substr(1), counts[text]++});
    }
    return result;
}

QStringList SheetReading::missingTexts() const {
    std::set<std::u32string> known;
    for (const Lettering& lettering : letterings())
        known.insert(lettering.character + lettering.following);
    QStringList missing;
    for (const std::u32string& text : texts) {
        if (known.insert(text).second)
            missing.append(QString::fromStdU32String(text));
    }
    return missing;
}

bool namesItsTexts(const QStringList& paths, const Progress& progress) {
    bool namesAll = true;
    forEachPage(paths, progress, [&](const GreyImage& image, const QString&) {
        namesAll = namesAll && findSheetCode(image);
    });
    return namesAll;
}

SheetReading readSheetPages(const QStringList& paths, std::vector<std::u32string> texts,
                            const Progress& progress) {
    // The alignment takes the product of the counts.
    constexpr std::size_t kMostAligned = 3000;
    SheetReading reading;
    std::vector<UprightPage> pages = uprightPages(paths, texts, reading.notices, progress);
    reading.texts = texts.empty() ? ownTexts(pages, reading.notices) : std::move(texts);
    for (UprightPage& page : pages) {
        reading.pages.push_back({page.name,
                                 std::make_shared<const GreyImage>(std::move(page.image)),
                                 reading.cells.size(), reading.cells.size() + page.cells.size()});
        std::ranges::move(page.cells, std::back_inserter(reading.cells));
    }
    const Cells& cells = reading.cells;
    const std::size_t filled = filledCount(cells);
    if (filled == 0)
        throw FileError(paths.join(", "), QString("all %1 boxes are empty").arg(cells.size()));

    // A sheet may have more boxes than it needs, at its end or anywhere.
    const bool endsEmpty =
        cells.size() >= reading.texts.size() &&
        std::ranges::all_of(std::span(cells).subspan(reading.texts.size()), &SheetCell::isEmpty);
    if (!endsEmpty && filled != reading.texts.size()) {
        if (std::max(cells.size(), reading.texts.size()) <= kMostAligned) {
            Alignment guess = aligned(cells, reading.texts);
            reading.skippedCells = std::move(guess.skippedCells);
            reading.skippedTexts = std::move(guess.skippedTexts);
        }
        reading.disagreement = describeDisagreement(reading);
        return reading;
    }
    for (std::size_t cell = 0; cell < cells.size() && !endsEmpty; ++cell) {
        if (cells[cell].isEmpty())
            reading.skippedCells.insert(cell);
    }
    if (filled >= 2 * kLeastLettersToJudge)
        reading.notices.append(doubtsAboutOrder(reading, filled));
    return reading;
}

LoadedDrawing glyphsOf(const SheetReading& reading) {
    LoadedDrawing drawing{fontDocument(reading.letterings()), reading.notices};
    if (const QStringList missing = reading.missingTexts(); !missing.isEmpty())
        drawing.notices.append("nothing was written for: " + missing.join(' '));
    return drawing;
}

} // namespace tawami::font
