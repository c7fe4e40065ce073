import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from analysis.editions.actions.writing import save_text


def image(form="PNG", colour="red", size=(40, 30), **options):
    file = io.BytesIO()
    Image.new("RGB", size, colour).save(file, form, **options)
    return file.getvalue()


def upload(data=None, name="rig.png"):
    return SimpleUploadedFile(name, data or image())


def write(world, text, section="discussion"):
    return save_text(access=world.access("pilot"), section=section, text=text, markup="markdown")
