#pragma once

#include <QImage>

#include <tiffio.h>

#include <vector>

namespace tawami::test {

struct TiffPage {
    QImage image;
    bool isThumbnail = false;
    QSizeF dotsPerInch;
};

/// In grey. Qt writes only one page.
inline void writeTiff(const QString& path, const std::vector<TiffPage>& pages) {
    TIFF* file = TIFFOpen(qPrintable(path), "w");
    for (const TiffPage& page : pages) {
        QImage grey = page.image.convertToFormat(QImage::Format_Grayscale8);
        TIFFSetField(file, TIFFTAG_SUBFILETYPE,
                     page.isThumbnail ? FILETYPE_REDUCEDIMAGE : FILETYPE_PAGE);
        TIFFSetField(file, TIFFTAG_IMAGEWIDTH, grey.width());
        TIFFSetField(file, TIFFTAG_IMAGELENGTH, grey.height());
        TIFFSetField(file, TIFFTAG_BITSPERSAMPLE, 8);
        TIFFSetField(file, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
        if (page.dotsPerInch.isValid()) {
            TIFFSetField(file, TIFFTAG_XRESOLUTION, page.dotsPerInch.width());
            TIFFSetField(file, TIFFTAG_YRESOLUTION, page.dotsPerInch.height());
        }
        for (int y = 0; y < grey.height(); ++y)
            TIFFWriteScanline(file, grey.scanLine(y), y, 0);
        TIFFWriteDirectory(file);
    }
    TIFFClose(file);
}

} // namespace tawami::test
