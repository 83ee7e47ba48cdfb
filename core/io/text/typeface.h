#pragma once

#include "core/geometry/path.h"

#include <QRawFont>

#include <map>
#include <memory>

struct hb_font_t;

namespace tawami::text {

/// An installed font as HarfBuzz shapes it. Its widths and outlines are Qt's, which may slant,
/// embolden or stretch it. A unit is 1 / kUnitsPerEm.
class Typeface {
public:
    static constexpr int kUnitsPerEm = 64'000;

    explicit Typeface(const QRawFont& font);
    Q_DISABLE_COPY_MOVE(Typeface)
    ~Typeface();

    [[nodiscard]] hb_font_t* shaper() const { return m_shaper; }
    [[nodiscard]] const QRawFont& font() const { return m_font; }
    /// In ems, with y downwards.
    const Path& outlineOf(quint32 glyph);

private:
    QRawFont m_font;
    hb_font_t* m_shaper = nullptr;
    std::map<quint32, Path> m_outlines;
};

/// Those that a text has needed so far. It is for one thread.
class Typefaces {
public:
    /// The font itself if it has these characters, or else the one that the system puts in its
    /// place.
    Typeface& typefaceFor(const QFont& font, QStringView characters);

private:
    Typeface& shared(const QRawFont& font);

    std::vector<std::unique_ptr<Typeface>> m_typefaces;
    std::map<QFont, Typeface*> m_own;
    std::map<std::pair<Typeface*, QString>, Typeface*> m_standIns;
};

} // namespace tawami::text
