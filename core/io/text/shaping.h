#pragma once

#include "core/io/text/typeface.h"

#include <QFont>
#include <QString>

namespace tawami::text {

/// Glyphs are taken at this size and scaled, since Qt rounds font sizes to whole pixels.
inline constexpr int kShapingSize = 1000;

/// How letters stand in a line, which always runs along x here.
enum class Stance : unsigned char {
    Along,
    /// For a line that will be turned to run downwards: upright if the script wants that, or all.
    UprightByScript,
    Upright,
};

/// The looks of a text from the end of the last such range up to `end`.
struct StyledRange {
    qsizetype end = 0;
    /// Its pixel size is kShapingSize.
    QFont font;
    /// Besides those that its script requires.
    bool hasLigatures = true;
    Stance stance = Stance::Along;
};

/// A part of a text with a direction of its own, as CSS's `unicode-bidi` gives it.
struct Embedding {
    enum class Kind : unsigned char { Embed, Override, Isolate, IsolateOverride, Plaintext };

    qsizetype first = 0;
    qsizetype end = 0;
    Kind kind = Kind::Embed;
    bool isRightToLeft = false;
};

struct Paragraph {
    QString text;
    /// They cover it.
    std::vector<StyledRange> ranges;
    bool isRightToLeft = false;
    /// Each before those inside it.
    std::vector<Embedding> embeddings;
};

/// Glyphs that stay together, in ems, with the start of their baseline at the origin.
struct Cluster {
    Path outline;
    double advance = 0;
    /// The part of the text that it shows.
    qsizetype first = 0;
    qsizetype end = 0;
    bool isRightToLeft = false;
    /// It is a letter of a script that joins them, and so takes no letter spacing.
    bool isCursive = false;
    /// No installed font has an outline for some of it.
    bool isMissing = false;
};

/// One line, from left to right. Letters join and are kerned across its ranges. Needs a
/// QGuiApplication.
std::vector<Cluster> shape(const Paragraph& paragraph, Typefaces& typefaces);

/// Plain words as one cluster.
Cluster shapeAsOne(const QString& words, const QFont& font, Typefaces& typefaces);

} // namespace tawami::text
