#pragma once

#include "core/io/drawing_file.h"
#include "core/io/formats.h"
#include "core/operations/morph/keyframes.h"

#include <QImage>

namespace tawami::io_detail {

/// The morph's frame numbers in the order in which they are shown.
std::vector<int> frameOrder(const Playback& playback);

/// A morph at the size that it is exported at. All of it may throw FormatError or Cancelled.
class MorphExport {
public:
    /// What a format cannot hold is added to `notices`.
    MorphExport(const Morph& morph, const ExportOptions& options, const Progress& progress,
                QStringList& notices);

    /// In a format that holds all the frames in one file.
    [[nodiscard]] QByteArray as(FormatId format) const;
    /// In their order.
    [[nodiscard]] std::vector<QByteArray> shownPngs() const;

private:
    [[nodiscard]] QByteArray svg() const;
    [[nodiscard]] QByteArray lottie() const;
    [[nodiscard]] std::vector<KeyedShape> keyedShapes() const;
    [[nodiscard]] Document frame(std::size_t index) const;
    [[nodiscard]] QImage image(std::size_t index, bool isTransparent) const;
    [[nodiscard]] std::vector<QByteArray> pngs(bool isTransparent) const;
    [[nodiscard]] std::vector<double> durations() const;

    Playback m_playback;
    std::vector<int> m_order;
    Progress m_progress;
    MorphFilm m_film;
    Rect m_page;
    std::optional<Colour> m_background;
    double m_scale = 1;
    QStringList& m_notices;
};

} // namespace tawami::io_detail
