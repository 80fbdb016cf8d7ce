import sharp from "sharp";

export const picture = (width, height, background = "#36c") =>
  sharp({ create: { width, height, channels: 3, background } });

export const GPS = {
  IFD0: { Make: "Camera" },
  IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 3230/100", GPSMapDatum: "SECRET-PLACE" },
};

/** As a phone held upright stores it: on its side, with a note to turn it, and with the place. */
export const portraitPhoto = () =>
  picture(1200, 800).withMetadata({ orientation: 6 }).withExifMerge(GPS).jpeg().toBuffer();
