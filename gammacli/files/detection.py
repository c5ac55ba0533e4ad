"""Tells the format from the content. The extension plays no part."""

import re
from zipfile import ZipFile

from gammacli.errors import InputError
from gammacli.files import complex_numbers, decoding
from gammacli.files.formats import hdf5, image, market, matlab, netcdf, npy, octave, wav
from gammacli.files.formats.sheet_xml import is_workbook
from gammacli.files.formats.spreadsheet import read_workbook
from gammacli.files.options import Options
from gammacli.files.printed import brackets, console, dput, julia, latex
from gammacli.files.source import Source
from gammacli.files.stored import Stored, damaged, loaded
from gammacli.files.table import delimited

_NOT_READ = {
    rb"\x80[\x02-\x05]": "a pickle, which is never loaded. Save the array with numpy.save",
    rb"Octave-1-[LB]": "Octave's binary format. Use save -v7, or plain save",
    rb"\xd0\xcf\x11\xe0": "an old or encrypted Office file. Save it as .xlsx or CSV",
    rb"CDF\x05|\x0e\x03\x13\x01": "CDF-5 or HDF4. Convert it to netCDF-4, as with nccopy -4",
    rb"RD[AX]\d\n|X\n\x00": "R's binary format. Use write.csv",
    rb"(?s:GIF8[79]a|RIFF....WEBP|BM....\0{4}|\0...ftyp(hei[cx]|mif1|avif))": (
        "an image, but not PNG, TIFF, JPEG or FITS. Convert it to one of those"
    ),
    rb"ID3[\x02-\x04]|fLaC\0|OggS\0": "compressed sound. Export it as WAV",
    rb"(?s:FORM....AIF|riff\x2e\x91|caff\0|\.snd\0)": "sound, but not WAV. Export it as WAV",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd": "compressed, but not with gzip. Unpack it first",
}


def contents(source: Source, options: Options) -> list[Stored]:
    """The arrays in a file."""
    head = source.head
    if head.startswith(npy.MAGIC):
        return npy.read_npy(source)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with source.open() as stream, ZipFile(stream) as archive:
            has_sheets = is_workbook(archive)
        return read_workbook(source, options) if has_sheets else npy.read_npz(source)
    if hdf5.is_hdf5(source):
        return hdf5.read_hdf5(source, options)
    if head.startswith(netcdf.CLASSIC):
        return netcdf.read_classic(source)
    if image.is_image(head):
        values, storage, notes = image.decode(source)
        if storage.has_white and not options.expected.picture:
            notes = ("Read the image as numbers, from 0 for black to 1 for white.", *notes)
        return [loaded(values, notes=notes, storage=storage)]
    if wav.is_wav(head):
        return wav.read_wav(source)
    if matlab.is_version_5(head):
        return matlab.read_version_5(source, options)
    if matlab.is_version_4(head):
        return matlab.read_version_4(source)
    if re.match(rb"MATLAB \d\.\d MAT-file", head):
        raise damaged("a MAT-file with half a header")
    for signature, advice in _NOT_READ.items():
        if re.match(signature, head):
            raise InputError(f"This is {advice}.")
    return _text_contents(decoding.decode(source.read()), options)


def _text_contents(text: str, options: Options) -> list[Stored]:
    if banner := market.BANNER.match(text):
        return market.read_market(banner, options)
    if octave.SIGNATURE.search(text, 0, 4096):
        return octave.read_octave(text, options)
    source = text
    text, notes = decoding.without_comments(text, options.skip)
    text, doubts = complex_numbers.without_blanks(text)
    if "\\" in text and latex.OPENING.search(text):
        found = latex.read_latex(text, options)
    elif julia.is_julia(text):
        found = [julia.read_julia(text, options)]
    elif not options.delimiter and dput.OPENING.match(text):
        found = [dput.read_dput(text, options)]
    elif console.is_matlab(text):
        found = console.read_matlab(text, options)
    elif (opening := brackets.opening(text)) and not console.is_r_series(text):
        found = [brackets.read_brackets(opening, options)]
    else:
        text, joined = console.unwrapped(text, options.expected.series)
        found = [delimited.read_delimited(text, options, source).noting(*joined)]
    return [stored.noting(*notes, *doubts) for stored in found]
