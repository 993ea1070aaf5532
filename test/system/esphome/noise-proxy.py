"""Gives a plaintext board an encrypted API, with an implementation of Noise that is not ours.

Usage: noise-proxy.py PORT BOARD_PORT KEY
"""

import asyncio
import base64
import sys

from noise.connection import NoiseConnection

port, board_port, key = int(sys.argv[1]), int(sys.argv[2]), base64.b64decode(sys.argv[3])


def frame(body):
    return b"\x01" + len(body).to_bytes(2) + body


def varint(number):
    return bytes([number] if number < 128 else [number & 127 | 128, number >> 7])


async def read_varint(reader):
    (low,) = await reader.readexactly(1)
    return low if low < 128 else low & 127 | await read_varint(reader) << 7


async def read_frame(reader):
    header = await reader.readexactly(3)
    if header[0] != 1:
        raise ValueError("Bad indicator byte")
    return await reader.readexactly(int.from_bytes(header[1:]))


async def shake_hands(reader, writer):
    noise = NoiseConnection.from_name(b"Noise_NNpsk0_25519_ChaChaPoly_SHA256")
    noise.set_as_responder()
    noise.set_psks(key)
    hello = await read_frame(reader)
    noise.set_prologue(b"NoiseAPIInit" + len(hello).to_bytes(2) + hello)
    noise.start_handshake()
    writer.write(frame(b"\x01board\x00020000000001\x00"))
    request = await read_frame(reader)
    try:
        noise.read_message(request[1:])
    except Exception as error:
        raise ValueError("Handshake MAC failure") from error
    writer.write(frame(b"\x00" + noise.write_message()))
    return noise


async def to_board(noise, reader, writer):
    while True:
        body = noise.decrypt(await read_frame(reader))
        writer.write(b"\x00" + varint(int.from_bytes(body[2:4])) + varint(int.from_bytes(body[:2])) + body[4:])


async def to_client(noise, reader, writer):
    while await reader.readexactly(1):
        length, message_id = await read_varint(reader), await read_varint(reader)
        payload = await reader.readexactly(length)
        writer.write(frame(noise.encrypt(message_id.to_bytes(2) + length.to_bytes(2) + payload)))


async def serve(reader, writer):
    try:
        noise = await shake_hands(reader, writer)
    except ValueError as reason:
        writer.write(frame(b"\x01" + str(reason).encode()))
        writer.close()
        return
    board_reader, board_writer = await asyncio.open_connection("127.0.0.1", board_port)
    try:
        await asyncio.gather(to_board(noise, reader, board_writer), to_client(noise, board_reader, writer))
    except (asyncio.IncompleteReadError, ConnectionError):
        writer.close()
        board_writer.close()


async def main():
    server = await asyncio.start_server(serve, "127.0.0.1", port)
    print("listening", flush=True)
    await server.serve_forever()


asyncio.run(main())
