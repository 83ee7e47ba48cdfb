#pragma once

namespace tawami {

/// What an image is taken to be.
enum class ImageKind : unsigned char {
    /// Drawn by a program, or as clean as that. Its pixels are taken as they are.
    Artwork,
    /// Marks on paper or on a wall, through a scanner or a camera. Light and stains are no marks.
    Scan,
    /// Textured all over, so that it can only be simplified.
    Photograph,
    /// The squares of its pixels are meant.
    PixelArt,
    /// Its tones are made of scattered dots.
    Dithered,
};

/// What was measured in an image before it was traced. Lengths are in its pixels, and levels run
/// from 0 to 255.
struct ImageSurvey {
    ImageKind kind = ImageKind::Artwork;
    /// The standard deviation of its grain, in levels.
    double noise = 0;
    /// Even its flat areas ripple, from grain, JPEG or resampling.
    bool hasRipples = false;
    /// Not only at its edges, so it may have been through JPEG.
    bool isLossy = false;
    /// The standard deviation of its sharper edges. Anti-aliasing alone gives just under a half.
    double blur = 0;
    /// How many times it was blown up from a smaller image.
    double enlargement = 1;
    /// The light on the dimmest of its ground, as a share of that on the brightest.
    double dimmestLight = 1;
    /// It has marks that are lighter than the ground as well as darker ones.
    bool hasMiddleGround = false;
    /// It is filled with more colours or greys than one ink on one ground.
    bool hasSeveralTones = false;
    /// A colour that fills an area has a hue.
    bool hasHue = false;
    /// Shares of its area; the rest is flat, or edges. Only a trace that tells colours apart
    /// measures them.
    double shadedShare = 0;
    double texturedShare = 0;
    /// In soft shadows and glows.
    double softShare = 0;
};

} // namespace tawami
