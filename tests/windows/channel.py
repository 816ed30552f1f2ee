"""Calls between Linux and Wine. Like COM's, a call may be called back while it waits."""

import traceback


class RemoteError(Exception):
    """Its arguments are a result code and a text."""


class Channel:
    def __init__(self, connection, handler):
        self.connection, self.handler = connection, handler

    def call(self, name, *arguments):
        self.connection.send((name, arguments))
        return self.serve()

    def serve(self):
        """Answer calls until the reply to our own comes."""
        while True:
            name, content = self.connection.recv()
            if name == "reply":
                return content
            if name == "failure":
                raise RemoteError(*content)
            try:
                self.connection.send(("reply", getattr(self.handler, name)(*content)))
            except Exception as error:
                code = getattr(error, "hresult", -2147467259)
                self.connection.send(("failure", (code, traceback.format_exc())))
