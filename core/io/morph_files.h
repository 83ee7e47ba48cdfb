#pragma once

#include "core/io/drawing_file.h"
#include "core/io/files.h"
#include "core/operations/morph/morphing.h"

#include <QStringList>

namespace tawami {

enum class ImageRole : unsigned char { Silhouette, Picture };

/// Pictures if the files are all images, and one of them has more than two tones. Throws FileError.
ImageRole likelyRole(const QStringList& paths);

/// An image, in the given role, or a drawing; a shape is fitted with circles. Throws FileError or
/// Cancelled.
MorphEnd loadMorphEnd(const QString& path, ImageRole role, const MetacircleFitOptions& options = {},
                      const Progress& progress = {});

/// The same, which adds to `notices` what the file lost on its way in.
MorphEnd loadMorphEnd(const QString& path, ImageRole role, const MetacircleFitOptions& options,
                      const Progress& progress, QStringList& notices);

/// The same with its shapes and lines as they are.
MorphEnd loadDrawnEnd(const QString& path, ImageRole role, const Progress& progress,
                      QStringList& notices);

/// How many numbered PNG files an export writes.
std::size_t frameFileCount(const Playback& playback);

/// The number goes in place of a %03d or the like in `path`, or else before the extension.
QString frameName(const QString& path, std::size_t index);

/// Throws FileError unless the name ends in .png, .gif, .svg, .json, .apng, .mp4, .webm, .mov or
/// .tawami.
void checkMorphName(const QString& path);

/// The files of the morph, in the format that the extension of `path` names. PNG frames are
/// numbered from 0, as `frameName` says. JSON is Lottie, and video needs the `ffmpeg` program.
/// A document holds the set-up. Throws FileError or Cancelled.
std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const Progress& progress = {});

/// The same with the area, the size and the background of `options`. The area of the drawing holds
/// all the frames.
std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const ExportOptions& options, const Progress& progress);

/// The same, which adds to `notices` what the format could not hold.
std::vector<FileContents> encodeMorph(const QString& path, const Morph& morph,
                                      const ExportOptions& options, const Progress& progress,
                                      QStringList& notices);

/// The page of such an export.
Rect exportedPage(const MorphAnimation& animation, ExportArea area, int frames,
                  const Progress& progress);

/// What the user should know once those files are written.
QStringList morphNotices(const QString& path, const Morph& morph);

} // namespace tawami
