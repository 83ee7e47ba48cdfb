#pragma once

#include <QImage>

#include <array>
#include <memory>
#include <span>

namespace tawami::image {

/// An ICC profile. Little CMS applies it, since Qt knows only those of displays.
class ColourProfile {
public:
    /// Empty or damaged bytes stand for sRGB.
    explicit ColourProfile(const QByteArray& bytes);

    [[nodiscard]] bool isCmyk() const { return m_space == Space::Cmyk; }
    [[nodiscard]] bool isSrgb() const { return !m_transform; }

    /// For a grey or an RGB profile. With any other, the image stays as it is.
    void convertToSrgb(QImage& image) const;
    /// Turns an RGB32 image whose bytes are cyan, magenta, yellow and black, with 0 for full ink,
    /// into colours. That is rough unless this is a CMYK profile.
    void convertInks(QImage& image) const;
    /// For a CMYK profile. A null image if the file is damaged.
    [[nodiscard]] QImage decodeCmykJpeg(const QByteArray& bytes, QSize size) const;

private:
    enum class Space : unsigned char { Rgb, Grey, Cmyk };

    [[nodiscard]] bool changesNothing() const;
    void convert(std::span<QRgb> colours) const;

    Space m_space = Space::Rgb;
    std::shared_ptr<void> m_transform;
    std::array<QRgb, 256> m_greys{};
};

/// For samples that are light to this power, as a PNG may state. Empty for the usual 1 / 2.2.
QByteArray profileForGamma(double gamma);

} // namespace tawami::image
