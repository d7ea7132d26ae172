<?php
// php -S 127.0.0.1:3000 demo/backends/laravel/index.php, from the top of the repository
// This file stands in for a Laravel skeleton. The recipe is routes.php and form.blade.php.

use Illuminate\Foundation\Bootstrap;
use Illuminate\Support\Facades\DB;

if (preg_match('#^/dist/[\w.-]+\.js$#', $_SERVER['REQUEST_URI'])) return false;
error_reporting(E_ALL & ~E_DEPRECATED);
require 'Illuminate/autoload.php';

$storage = getenv('STORAGE') ?: __DIR__ . '/tmp';
is_dir("$storage/bootstrap/cache") || mkdir("$storage/bootstrap/cache", 0700, true);
is_file("$storage/key") || file_put_contents("$storage/key", random_bytes(32));
touch("$storage/users.sqlite");

class Kernel extends Illuminate\Foundation\Http\Kernel
{
    protected $bootstrappers = [Bootstrap\RegisterFacades::class, Bootstrap\RegisterProviders::class, Bootstrap\BootProviders::class];
    protected $middleware = [
        Illuminate\Cookie\Middleware\EncryptCookies::class,
        Illuminate\Session\Middleware\StartSession::class,
        Illuminate\View\Middleware\ShareErrorsFromSession::class,
        Illuminate\Foundation\Http\Middleware\VerifyCsrfToken::class,
    ];
}

$app = new Illuminate\Foundation\Application($storage);
$app['env'] = 'production';
$app->singleton(Illuminate\Contracts\Debug\ExceptionHandler::class, Illuminate\Foundation\Exceptions\Handler::class);
$app->instance('config', new Illuminate\Config\Repository([
    'app' => [
        'key' => file_get_contents("$storage/key"), 'cipher' => 'AES-256-CBC', 'locale' => 'en', 'fallback_locale' => 'en',
        'providers' => array_map(fn ($name) => "Illuminate\\{$name}ServiceProvider", [
            'Cookie\Cookie', 'Database\Database', 'Encryption\Encryption', 'Filesystem\Filesystem', 'Session\Session',
            'Foundation\Providers\FormRequest', 'Translation\Translation', 'Validation\Validation', 'View\View',
        ]),
    ],
    'database' => ['default' => 'main', 'connections' => ['main' => ['driver' => 'sqlite', 'database' => "$storage/users.sqlite"]]],
    'logging' => ['default' => 'main', 'channels' => ['main' => ['driver' => 'errorlog']]],
    'session' => [
        'driver' => 'file', 'files' => $storage, 'cookie' => 'session', 'lifetime' => 120, 'expire_on_close' => true,
        'lottery' => [0, 1], 'path' => '/', 'domain' => null, 'secure' => false,
    ],
    'view' => ['paths' => [__DIR__], 'compiled' => $storage],
]));

$app->booted(function () {
    DB::statement('CREATE TABLE IF NOT EXISTS users (username TEXT UNIQUE, age INTEGER)');
    DB::table('users')->insertOrIgnore(['username' => 'ada', 'age' => 36]);
    require __DIR__ . '/routes.php';
});
$app->make(Kernel::class)->handle(Illuminate\Http\Request::capture())->send();
