#include "core/io/image/colour_profile.h"

#include "core/base/parallel.h"

#include <lcms2.h>
#include <turbojpeg.h>

#include <bit>
#include <numeric>

namespace tawami::image {

namespace {

/// The bytes of a QRgb in memory.
constexpr cmsUInt32Number kQRgb =
    QSysInfo::ByteOrder == QSysInfo::LittleEndian ? TYPE_BGRA_8 : TYPE_ARGB_8;

using ProfileHandle = std::unique_ptr<void, decltype(&cmsCloseProfile)>;

template <class Pixel>
void forEachRow(QImage& image, const std::function<void(std::span<Pixel>)>& change) {
    uchar* const bits = image.bits();
    parallelFor(image.height(), [&](std::size_t y) {
        change({reinterpret_cast<Pixel*>(bits + y * image.bytesPerLine()),
                static_cast<std::size_t>(image.width())});
    });
}

} // namespace

ColourProfile::ColourProfile(const QByteArray& bytes) {
    if (bytes.isEmpty())
        return;
    const ProfileHandle source(cmsOpenProfileFromMem(bytes.data(), bytes.size()), cmsCloseProfile);
    if (!source)
        return;
    const cmsColorSpaceSignature signature = cmsGetColorSpace(source.get());
    const Space space = signature == cmsSigGrayData   ? Space::Grey
                        : signature == cmsSigCmykData ? Space::Cmyk
                                                      : Space::Rgb;
    // Adobe's programs, which write nearly every CMYK JPEG, store its inks inverted.
    const cmsUInt32Number layout = space == Space::Grey   ? TYPE_GRAY_8
                                   : space == Space::Cmyk ? TYPE_CMYK_8_REV
                                                          : kQRgb;
    const ProfileHandle srgb(cmsCreate_sRGBProfile(), cmsCloseProfile);
    cmsHTRANSFORM transform = cmsCreateTransform(source.get(), layout, srgb.get(), kQRgb,
                                                 INTENT_PERCEPTUAL, cmsFLAGS_NOCACHE);
    if (!transform)
        return;
    m_space = space;
    m_transform.reset(transform, cmsDeleteTransform);
    if (space == Space::Grey) {
        std::array<uchar, 256> levels{};
        std::iota(levels.begin(), levels.end(), 0);
        cmsDoTransform(transform, levels.data(), m_greys.data(), levels.size());
    }
    if (space != Space::Cmyk && changesNothing())
        m_transform.reset();
}

void ColourProfile::convertToSrgb(QImage& image) const {
    // Sixteen bits of grey are a scanner's measurements, which `toGrey` stretches.
    if (isSrgb() || isCmyk() || image.format() == QImage::Format_Grayscale16)
        return;
    if (QList<QRgb> table = image.colorTable(); !table.isEmpty()) {
        convert(table);
        image.setColorTable(table);
    } else if (image.format() == QImage::Format_Grayscale8) {
        std::array<QRgb, 256> levels{};
        for (int i = 0; i < 256; ++i)
            levels[i] = qRgb(i, i, i);
        convert(levels);
        forEachRow<uchar>(image, [&](std::span<uchar> row) {
            for (uchar& level : row)
                level = qGreen(levels[level]);
        });
    } else {
        image.convertTo(image.hasAlphaChannel() ? QImage::Format_ARGB32 : QImage::Format_RGB32);
        forEachRow<QRgb>(image, [this](std::span<QRgb> row) { convert(row); });
    }
}

QImage ColourProfile::decodeCmykJpeg(const QByteArray& bytes, QSize size) const {
    const std::unique_ptr<void, decltype(&tjDestroy)> decoder(tjInitDecompress(), tjDestroy);
    QImage image(size, QImage::Format_RGB32);
    if (image.isNull() ||
        (tjDecompress2(decoder.get(), reinterpret_cast<const uchar*>(bytes.data()), bytes.size(),
                       image.bits(), size.width(), 0, size.height(), TJPF_CMYK, 0) != 0 &&
         tjGetErrorCode(decoder.get()) == TJERR_FATAL))
        return {};
    convertInks(image);
    return image;
}

void ColourProfile::convertInks(QImage& image) const {
    forEachRow<QRgb>(image, [this](std::span<QRgb> row) {
        if (isCmyk())
            cmsDoTransform(m_transform.get(), row.data(), row.data(), row.size());
        for (QRgb& colour : row) {
            const auto [c, m, y, k] = std::bit_cast<std::array<uchar, 4>>(colour);
            colour =
                isCmyk() ? colour | qRgb(0, 0, 0) : qRgb(c * k / 255, m * k / 255, y * k / 255);
        }
    });
}

/// Most profiles are one of the many spellings of sRGB, which would only cost time and rounding.
bool ColourProfile::changesNothing() const {
    constexpr int kRounding = 1;
    const std::array probes{qRgb(20, 20, 20),  qRgb(128, 128, 128), qRgb(230, 230, 230),
                            qRgb(200, 60, 60), qRgb(60, 200, 60),   qRgb(60, 60, 200)};
    std::array converted = probes;
    convert(converted);
    return std::ranges::equal(probes, converted, [this](QRgb a, QRgb b) {
        return std::abs(qGreen(a) - qGreen(b)) <= kRounding &&
               (m_space == Space::Grey || (std::abs(qRed(a) - qRed(b)) <= kRounding &&
                                           std::abs(qBlue(a) - qBlue(b)) <= kRounding));
    });
}

void ColourProfile::convert(std::span<QRgb> colours) const {
    if (m_space == Space::Rgb) {
        // In place, which leaves the alpha as it is.
        cmsDoTransform(m_transform.get(), colours.data(), colours.data(), colours.size());
        return;
    }
    for (QRgb& colour : colours)
        colour = (colour & ~RGB_MASK) | (m_greys[qGreen(colour)] & RGB_MASK);
}

QByteArray profileForGamma(double gamma) {
    // As in PNG's specification and in browsers, an sRGB display counts as having this.
    constexpr double kDisplayGamma = 2.2;
    constexpr double kSame = 0.05;
    constexpr double kMostPower = 10;
    const double power = 1 / (kDisplayGamma * gamma);
    if (std::abs(power - 1) < kSame || std::max(power, 1 / power) > kMostPower)
        return {};
    const ProfileHandle profile(cmsCreate_sRGBProfile(), cmsCloseProfile);
    const auto* display =
        static_cast<const cmsToneCurve*>(cmsReadTag(profile.get(), cmsSigRedTRCTag));
    std::array<cmsUInt16Number, 256> light{};
    for (std::size_t level = 0; level < light.size(); ++level)
        light[level] = cmsEvalToneCurve16(
            display, static_cast<cmsUInt16Number>(
                         0xffff * std::pow(static_cast<double>(level) / 255, power)));
    const std::unique_ptr<cmsToneCurve, decltype(&cmsFreeToneCurve)> curve(
        cmsBuildTabulatedToneCurve16(nullptr, light.size(), light.data()), cmsFreeToneCurve);
    for (const cmsTagSignature tag : {cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag})
        cmsWriteTag(profile.get(), tag, curve.get());
    cmsUInt32Number size = 0;
    cmsSaveProfileToMem(profile.get(), nullptr, &size);
    QByteArray bytes(size, 0);
    cmsSaveProfileToMem(profile.get(), bytes.data(), &size);
    return bytes;
}

} // namespace tawami::image
