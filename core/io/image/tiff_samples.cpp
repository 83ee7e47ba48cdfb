#include "core/io/image/tiff_samples.h"

#include <QBuffer>
#include <QFloat16>

#include <tiffio.h>

#include <cstring>

namespace tawami::image {

namespace {

using TiffHandle = std::unique_ptr<TIFF, decltype(&TIFFClose)>;

TiffHandle openTiff(QBuffer& buffer) {
    const auto read = [](thandle_t file, void* data, tmsize_t size) -> tmsize_t {
        return static_cast<QBuffer*>(file)->read(static_cast<char*>(data), size);
    };
    const auto seek = [](thandle_t file, toff_t offset, int from) -> toff_t {
        auto* own = static_cast<QBuffer*>(file);
        const toff_t to = offset + (from == SEEK_CUR   ? own->pos()
                                    : from == SEEK_END ? own->size()
                                                       : 0);
        return std::cmp_less_equal(to, own->size()) && own->seek(static_cast<qint64>(to))
                   ? to
                   : ~toff_t{0};
    };
    return {TIFFClientOpen(
                "image", "rm", &buffer, read,
                [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
                [](thandle_t) { return 0; },
                [](thandle_t file) -> toff_t { return static_cast<QBuffer*>(file)->size(); },
                nullptr, nullptr),
            TIFFClose};
}

template <class T>
T tagOf(TIFF* tiff, ttag_t tag) {
    T value{};
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

template <class T>
double sampleAs(const char* bytes) {
    T value{};
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<double>(value);
}

/// Strips and tiles alike.
class TiffSamples {
public:
    TiffSamples(TIFF* tiff, QSize size, bool isFloat)
        : m_tiff(tiff), m_size(size), m_isFloat(isFloat),
          m_bytes(tagOf<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE) / 8),
          m_channels(tagOf<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL)) {}

    [[nodiscard]] int channels() const { return m_channels; }

    /// Calls `visit(x, y, channel, value)`. Integers are shares of their range.
    template <class Visit>
    [[nodiscard]] bool forEach(const Visit& visit) const {
        constexpr tmsize_t kLargestBlock = tmsize_t{1} << 31;
        const bool isTiled = TIFFIsTiled(m_tiff) != 0;
        const tmsize_t blockSize = isTiled ? TIFFTileSize(m_tiff) : TIFFStripSize(m_tiff);
        const qint64 width =
            isTiled ? tagOf<std::uint32_t>(m_tiff, TIFFTAG_TILEWIDTH) : m_size.width();
        const qint64 height =
            tagOf<std::uint32_t>(m_tiff, isTiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
        const int planes =
            tagOf<std::uint16_t>(m_tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? m_channels
                                                                                        : 1;
        const int each = m_channels / std::max(planes, 1);
        if (blockSize <= 0 || blockSize > kLargestBlock || width * height * each == 0 ||
            !isReadable())
            return false;
        QByteArray block(blockSize, Qt::Uninitialized);
        const qint64 across = (m_size.width() + width - 1) / width;
        const qint64 perPlane = across * ((m_size.height() + height - 1) / height);
        for (qint64 i = 0; i < planes * perPlane; ++i) {
            const qint64 left = i % perPlane % across * width;
            const qint64 top = i % perPlane / across * height;
            const qint64 rows = std::min(height, m_size.height() - top);
            if ((isTiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(
                    m_tiff, i, block.data(), blockSize) < rows * width * each * m_bytes)
                return false;
            for (qint64 y = 0; y < rows; ++y) {
                for (qint64 k = 0; k < std::min(width, m_size.width() - left) * each; ++k)
                    visit(static_cast<int>(left + k / each), static_cast<int>(top + y),
                          static_cast<int>(i / perPlane + k % each),
                          valueAt(block.constData() + (y * width * each + k) * m_bytes));
            }
        }
        return true;
    }

private:
    [[nodiscard]] bool isReadable() const {
        return m_bytes == 2 || (m_isFloat ? m_bytes == 4 || m_bytes == 8 : m_bytes == 1);
    }

    [[nodiscard]] double valueAt(const char* at) const {
        if (!m_isFloat)
            return m_bytes == 1 ? sampleAs<uchar>(at) / 0xff : sampleAs<std::uint16_t>(at) / 0xffff;
        const double value = m_bytes == 2   ? sampleAs<qfloat16>(at)
                             : m_bytes == 4 ? sampleAs<float>(at)
                                            : sampleAs<double>(at);
        return std::isfinite(value) ? value : 0;
    }

    TIFF* m_tiff;
    QSize m_size;
    bool m_isFloat;
    int m_bytes;
    int m_channels;
};

/// Floats run from 0 to 1, and highlights a little beyond. Measurements go as far as they like.
double whiteOf(const TiffSamples& samples) {
    constexpr double kBrightestHighlight = 4;
    double most = 0;
    if (!samples.forEach([&](int, int, int, double value) { most = std::max(most, value); }))
        return 1;
    return most <= kBrightestHighlight ? 1 : std::max(most, 255.0);
}

} // namespace

QImage decodeTiffSamples(const QByteArray& bytes, const PageMetadata& page, QSize size,
                         const ColourProfile& profile) {
    QBuffer buffer;
    buffer.setData(bytes);
    buffer.open(QIODevice::ReadOnly);
    const TiffHandle tiff = openTiff(buffer);
    if (!tiff || TIFFSetDirectory(tiff.get(), page.directory) == 0)
        return {};
    const auto photometric = tagOf<std::uint16_t>(tiff.get(), TIFFTAG_PHOTOMETRIC);
    if (photometric > PHOTOMETRIC_RGB && !page.isCmyk)
        return {};
    const TiffSamples samples(tiff.get(), size, page.isFloat);
    const int colours = page.isCmyk ? 4 : samples.channels() < 3 ? 1 : 3;
    const bool isInverted = page.isCmyk || photometric == PHOTOMETRIC_MINISWHITE;
    const double white = page.isFloat ? whiteOf(samples) : 1;
    QImage image(size, page.isCmyk ? QImage::Format_RGB32 : QImage::Format_RGBA8888);
    QImage opacity(samples.channels() > colours ? size : QSize(), QImage::Format_Alpha8);
    image.fill(~0U);
    const auto store = [&](int x, int y, int channel, double value) {
        const auto level =
            static_cast<uchar>(std::lround(255 * std::clamp(value / white, 0.0, 1.0)));
        if (channel < colours)
            std::fill_n(image.scanLine(y) + qsizetype{4} * x + channel, colours == 1 ? 3 : 1,
                        isInverted ? 255 - level : level);
        else if (channel == colours)
            opacity.scanLine(y)[x] = level;
    };
    if (image.isNull() || samples.channels() < colours || !samples.forEach(store))
        return {};
    if (page.isCmyk)
        profile.convertInks(image);
    if (!opacity.isNull())
        image.setAlphaChannel(opacity);
    return image;
}

} // namespace tawami::image
